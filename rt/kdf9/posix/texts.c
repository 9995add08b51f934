// Keeps what `write text` makes of a string, by editing it once more onto a device in memory.
#include "kdf9/writer.h"
#include "memo.h"

#include <stdlib.h>

// A text as it comes out from the start of a line. It is the same from any column that leaves room for its first line.
typedef struct {
    bool is_kept;
    size_t length;
    size_t first_line; // in bytes, which are no fewer than its columns
    int end_column;
    char bytes[];
} Text;

static AlgolMemoKind kind_for(const Kdf9Device *device) {
    return device->kind == KDF9_PRINTER ? ALGOL_MEMO_OF_KDF9_PRINTED_TEXT : ALGOL_MEMO_OF_KDF9_TEXT;
}

bool algol_kdf9_try_text(Kdf9Device *device, const char *string) {
    const Text *text = algol_find_memo(string, kind_for(device));
    if (!text || !text->is_kept || (size_t)device->column + text->first_line > KDF9_LINE_LENGTH)
        return false;
    algol_write(device->file, text->bytes, text->length);
    device->column = text->end_column + (text->first_line == text->length ? device->column : 0);
    return true;
}

// Gives up at a count that would let a short string fill much memory.
static bool edit_whole(Kdf9Device *device, const char *string) {
    Kdf9Editor editor = {.device = device};
    while (*string && editor.count <= KDF9_LINE_LENGTH)
        algol_kdf9_edit(&editor, kdf9_next_symbol(&string));
    return *string == '\0';
}

void algol_kdf9_learn_text(const Kdf9Device *device, const char *string) {
    char *bytes = NULL;
    size_t length = 0;
    FILE *memory = algol_find_memo(string, kind_for(device)) ? NULL : open_memstream(&bytes, &length);
    if (!memory)
        return;
    Kdf9Device stand_in = {.kind = device->kind, .file = (AlgolFile *)memory};
    bool is_whole = edit_whole(&stand_in, string);
    is_whole &= fclose(memory) == 0 && bytes;
    Text *text = algol_add_memo(string, kind_for(device), sizeof *text + (is_whole ? length : 0));
    if (text && is_whole) {
        *text = (Text){true, length, strcspn(bytes, "\n\f"), stand_in.column};
        memcpy(text->bytes, bytes, length);
    }
    free(bytes);
}
