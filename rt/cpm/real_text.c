// Reals to and from decimal text, exactly: a row of decimal digits is doubled or halved once for each power of two.
#include "cpm/support/support.h"
#include "platform.h"

enum { MOST_DIGITS = 120, TOP_EXPONENT = 255 };

// The number 0.DIGITS times 10 to the `point`. Neither its first digit nor its last is zero.
static uint8_t digits[MOST_DIGITS + 1];
static uint8_t count;
static int point;
static bool has_lost_digits;

static void append(uint8_t digit) {
    if (count < MOST_DIGITS)
        digits[count++] = digit;
    else
        has_lost_digits |= digit != 0;
}

static void trim(void) {
    while (count > 0 && digits[count - 1] == 0)
        count--;
}

// Doubles the digits and adds `carry` at the last.
static void twice(uint8_t carry) {
    uint8_t grows = count == 0 ? carry : digits[0] >= 5;
    uint8_t *from = digits + count;
    uint8_t *to = from + grows;
    while (from != digits) {
        uint8_t digit = (uint8_t)(2 * *--from + carry);
        carry = digit >= 10;
        *--to = carry ? digit - 10 : digit;
    }
    if (!grows)
        return;
    digits[0] = 1;
    point++;
    if (count < MOST_DIGITS)
        count++;
    else
        has_lost_digits |= digits[count] != 0;
}

static void halve(void) {
    uint8_t carry = digits[0] == 1 ? 10 : 0;
    const uint8_t *from = digits + (carry != 0);
    if (carry) {
        point--;
        count--;
    }
    for (uint8_t *to = digits, *end = digits + count; to != end; to++) {
        uint8_t digit = *from++ + carry;
        *to = digit >> 1;
        carry = digit & 1 ? 10 : 0;
    }
    if (carry)
        append(5);
}

static uint8_t digit_at(int place) {
    return place >= 0 && place < count ? digits[place] : 0;
}

// Keeps so many digits; a tie goes to the even one.
static void round_to(int kept) {
    if (kept >= count)
        return;
    bool goes_up = digit_at(kept) > 5 || (digit_at(kept) == 5 && (count > kept + 1 || (digit_at(kept - 1) & 1)));
    count = (uint8_t)(kept > 0 ? kept : 0);
    while (goes_up && count > 0 && digits[count - 1] == 9)
        count--;
    if (goes_up && count == 0) {
        digits[count++] = 0;
        point++;
    }
    if (goes_up)
        digits[count - 1]++;
    trim();
}

static void expand(uint32_t bits) {
    int exponent = (uint8_t)(bits >> REAL_FRACTION_BITS);
    count = 0;
    point = 0;
    bits = bits << 8 & 0x7FFFFFFF;
    if (exponent != 0)
        bits |= 0x80000000;
    else
        exponent = bits != 0 ? 1 : REAL_BIAS - 1;
    for (exponent -= REAL_BIAS - 1; bits != 0; bits <<= 1, exponent--)
        twice(bits >= 0x80000000);
    for (; exponent > 0; exponent--)
        twice(0);
    for (; exponent < 0; exponent++)
        halve();
    trim();
    if (count == 0)
        point = 1;
}

// Writes the digits before `point_at`, or a zero, and then `decimals` more.
static char *write_digits(char *end, int point_at, int decimals) {
    for (int place = point_at > 0 ? 0 : point_at - 1; place < point_at + decimals; place++) {
        if (place == point_at)
            *end++ = '.';
        *end++ = (char)('0' + digit_at(place));
    }
    return end;
}

static char *write_exponent(char *end, int exponent) {
    *end++ = 'e';
    *end++ = exponent < 0 ? '-' : '+';
    uint8_t rest = (uint8_t)(exponent < 0 ? -exponent : exponent);
    for (*end = '0'; rest >= 10; rest -= 10)
        ++*end;
    end[1] = (char)('0' + rest);
    return end + 2;
}

static char *write_finite(char *end, char style, int precision) {
    if (style == 'g') {
        precision += precision == 0;
        round_to(precision);
        style = point < -3 || point > precision ? 'e' : 'f';
        precision = count - (style == 'e' ? 1 : point);
        precision = precision < 0 ? 0 : precision;
    }
    round_to(precision + (style == 'e' ? 1 : point));
    end = write_digits(end, style == 'e' ? 1 : point, precision);
    return style == 'e' ? write_exponent(end, point - 1) : end;
}

size_t algol_format_real(char *buffer, AlgolReal x, char style, int precision) {
    uint32_t bits = real_bits((float)x);
    uint32_t magnitude = bits & 0x7FFFFFFF;
    char *end = buffer;
    if (bits != magnitude || magnitude > 0x7F800000)
        *end++ = '-';
    if (magnitude >= 0x7F800000) {
        __builtin_memcpy(end, magnitude > 0x7F800000 ? "nan" : "inf", 3);
        end += 3;
    } else {
        expand(bits);
        end = write_finite(end, style, precision);
    }
    *end = '\0';
    return (size_t)(end - buffer);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

// Returns where the digits end, or NULL if there are none.
static const char *read_digits(const char *text) {
    bool has_digits = false;
    bool has_point = false;
    count = 0;
    point = 0;
    has_lost_digits = false;
    for (; is_digit(*text) || (*text == '.' && !has_point); text++) {
        has_point |= *text == '.';
        has_digits |= *text != '.';
        if (*text == '0' && count == 0) {
            point -= has_point;
        } else if (*text != '.') {
            append((uint8_t)(*text - '0'));
            point += !has_point;
        }
    }
    return has_digits ? text : NULL;
}

static const char *read_exponent(const char *text) {
    bool is_negative = *text == '-';
    text += is_negative || *text == '+';
    if (!is_digit(*text))
        return NULL;
    int exponent = 0;
    for (; is_digit(*text); text++)
        exponent = exponent < 1000 ? exponent * 10 + (*text - '0') : exponent;
    point += is_negative ? -exponent : exponent;
    return text;
}

// Doubles a fraction, and takes its whole part away.
static uint8_t next_bit(void) {
    if (count > 0)
        twice(0);
    if (count == 0 || point <= 0)
        return 0;
    uint8_t zeros = 1;
    while (zeros < count && digits[zeros] == 0)
        zeros++;
    count -= zeros;
    point -= zeros;
    __builtin_memmove(digits, digits + zeros, count);
    return 1;
}

static uint32_t nearest_bits(void) {
    trim();
    if (count == 0 || point < -45)
        return 0;
    int exponent = REAL_BIAS - 1;
    for (; point > 0 && exponent < TOP_EXPONENT; exponent++)
        halve();
    for (; (point < 0 || (point == 0 && digits[0] < 5)) && exponent > 1; exponent--)
        twice(0);
    if (exponent == TOP_EXPONENT)
        return 0x7F800000;
    uint32_t bits = 0;
    for (uint8_t i = 0; i <= (uint8_t)REAL_FRACTION_BITS; i++)
        bits = 2 * bits + next_bit();
    if (next_bit() && (count > 0 || has_lost_digits || (bits & 1)))
        bits++;
    return bits + ((uint32_t)(exponent - 1) << REAL_FRACTION_BITS); // the leading one adds 1 to the exponent
}

bool algol_parse_real(const char *text, AlgolReal *x) {
    bool is_negative = *text == '-';
    text = read_digits(text + (is_negative || *text == '+'));
    if (text && (*text == 'e' || *text == 'E'))
        text = read_exponent(text + 1);
    if (!text || *text)
        return false;
    *x = real_from_bits(nearest_bits() | (is_negative ? 0x80000000 : 0));
    return true;
}
