/* The text of quoted names and of floats. */
#include "syntax/writer.h"

#include "syntax/characters.h"

#include <math.h>

/* A space other than the plain one could not be told from it. */
static bool shows_as_itself(gunichar character)
{
    if (character < 128)
        return g_ascii_isprint(character);
    return g_unichar_isprint(character) && !g_unichar_isspace(character);
}

void write_quoted_text(GString *out, const Atom *text, char quote)
{
    g_string_append_c(out, quote);
    for (const char *at = text->text, *end = at + text->length; at < end;) {
        const char *start = at;
        gunichar character = character_next(&at, end);
        if (character == (gunichar)quote || character == '\\') {
            g_string_append_c(out, '\\');
            g_string_append_c(out, *start);
        } else if (character >= '\a' && character <= '\r') {
            g_string_append_c(out, '\\');
            g_string_append_c(out, "abtnvfr"[character - '\a']);
        } else if (character == NOT_A_CHARACTER || shows_as_itself(character)) {
            g_string_append_len(out, start, at - start);
        } else {
            g_string_append_printf(out, "\\x%X\\", character);
        }
    }
    g_string_append_c(out, quote);
}

void write_quoted_atom(GString *out, const Atom *atom)
{
    if (name_needs_quotes(atom->text, atom->length))
        write_quoted_text(out, atom, '\'');
    else
        g_string_append_len(out, atom->text, atom->length);
}

/* The digits d1 d2 ... stand for d1.d2... times ten to the exponent. */
typedef struct Decimal {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    int count;
    int exponent;
} Decimal;

/* Any 15 digits survive in a normal double, so a shorter form shows as trailing zeros. */
static Decimal shortest_decimal(double magnitude)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE], format[16];
    for (int count = isnormal(magnitude) ? DBL_DIG : 1; count <= DBL_DECIMAL_DIG; count++) {
        g_snprintf(format, sizeof format, "%%.%de", count - 1);
        if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, magnitude), NULL) ==
            magnitude)
            break;
    }
    Decimal decimal = {0};
    const char *at = text;
    for (; *at != 'e'; at++)
        if (*at != '.')
            decimal.digits[decimal.count++] = *at;
    decimal.exponent = (int)g_ascii_strtoll(at + 1, NULL, 10);
    while (decimal.count > 1 && decimal.digits[decimal.count - 1] == '0')
        decimal.count--;
    return decimal;
}

/* The point comes after the digit at index `units`, which may lie outside the digits. */
static void append_digits(GString *out, const Decimal *decimal, int units)
{
    for (int i = MIN(units, 0); i < MAX(decimal->count, units + 2); i++) {
        g_string_append_c(out, i >= 0 && i < decimal->count ? decimal->digits[i] : '0');
        if (i == units)
            g_string_append_c(out, '.');
    }
}

void write_float(GString *out, double value)
{
    if (isnan(value)) {
        g_string_append(out, "1.5NaN");
        return;
    }
    if (signbit(value))
        g_string_append_c(out, '-');
    if (isinf(value)) {
        g_string_append(out, "1.0Inf");
        return;
    }
    Decimal decimal = shortest_decimal(fabs(value));
    bool scientific = decimal.exponent < -4 || decimal.exponent >= DBL_DIG;
    append_digits(out, &decimal, scientific ? 0 : decimal.exponent);
    if (scientific)
        g_string_append_printf(out, "e%+d", decimal.exponent);
}
