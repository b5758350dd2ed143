#include "syntax/declarations.h"

#include <string.h>

static const char *skip_layout(const char *text)
{
    for (;;) {
        const char *end = NULL;
        if (g_ascii_isspace(*text))
            text++;
        else if (*text == '%')
            text += strcspn(text, "\n");
        else if (text[0] == '/' && text[1] == '*' && (end = strstr(text + 2, "*/")))
            text = end + 2;
        else
            return text;
    }
}

bool declaration_is_next(const Source *source, uint32_t offset)
{
    static const char *const words[] = {"entry", "mode", "pred", "trust", "perpetual"};
    const char *text = skip_layout(source->text + offset);
    if (text[0] != ':' || text[1] != '-')
        return false;
    text = skip_layout(text + 2);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        size_t length = strlen(words[i]);
        if (strncmp(text, words[i], length) == 0 &&
            (g_ascii_isspace(text[length]) || text[length] == '('))
            return true;
    }
    return false;
}

Operators *declaration_operators(const Operators *base)
{
    static const struct {
        const char *name;
        Operator definition;
    } added[] = {
        {"trust", {1160, OPERATOR_FX}},     {"entry", {1150, OPERATOR_FX}},
        {"mode", {1150, OPERATOR_FX}},      {"pred", {1150, OPERATOR_FX}},
        {"#", {995, OPERATOR_XFX}},         {"+", {990, OPERATOR_YFX}},
        {"=>", {980, OPERATOR_XFX}},        {":", {970, OPERATOR_XFX}},
        {"?", {200, OPERATOR_FY}},          {"@", {200, OPERATOR_FY}},
        {"++", {200, OPERATOR_FY}},         {"--", {200, OPERATOR_FY}},
        {"perpetual", {1150, OPERATOR_FX}}, {"::", {960, OPERATOR_XFX}},
    };
    Operators *operators = operators_copy(base);
    for (size_t i = 0; i < G_N_ELEMENTS(added); i++)
        operators_define(operators, atom_intern(added[i].name), added[i].definition);
    return operators;
}
