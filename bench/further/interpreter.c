/* C twin of interpreter.alg. */
#include <stdio.h>

enum { PUSH = 1, LOAD, SAVE, ADD, MULTIPLY, HALVE, ODD, LESS, JUMP, UNLESS, HALT };

static int text[100] = {1,  0, 2, 0, 8, 0, 10, 68, 2,  0,  3, 1, 1, 1,  2, 1, 8, 0, 10, 58, 2,  2, 1, 1,
                        4,  0, 3, 2, 2, 1, 7,  0,  10, 50, 2, 1, 1, 3,  5, 0, 1, 1, 4,  0,  3,  1, 9, 12,
                        11, 0, 2, 1, 6, 0, 3,  1,  9,  12, 2, 0, 1, -1, 4, 0, 3, 0, 9,  0,  11, 0};
static int stack[16], store[3];

int main(void) {
    if (scanf("%d", &store[0]) != 1)
        return 1;
    for (int pc = 0, top = 0;;) {
        pc += 2;
        switch (text[pc - 2]) {
        case PUSH: stack[++top] = text[pc - 1]; break;
        case LOAD: stack[++top] = store[text[pc - 1]]; break;
        case SAVE: store[text[pc - 1]] = stack[top--]; break;
        case ADD:
            top--;
            stack[top] += stack[top + 1];
            break;
        case MULTIPLY:
            top--;
            stack[top] *= stack[top + 1];
            break;
        case HALVE: stack[top] /= 2; break;
        case ODD: stack[top] %= 2; break;
        case LESS:
            top--;
            stack[top] = stack[top] < stack[top + 1];
            break;
        case JUMP: pc = text[pc - 1]; break;
        case UNLESS: pc = stack[top--] == 0 ? text[pc - 1] : pc; break;
        default: printf("%d \n", store[2]); return 0;
        }
    }
}
