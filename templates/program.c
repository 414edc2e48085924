/* Written by kawa2c. Build it with `cc -O2 FILE.c -lm`.
   It has three parts: what the program needs to know of the runtime, the program, and the runtime. */

{{ declarations }}
{% if has_while -%}
/* C lets a compiler assume that a loop with a condition ends, and clang does. One that does not must still not crash. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wkeyword-macro"
#define while(...) for (;;) if (!(__VA_ARGS__)) break; else
#endif

{% endif -%}
/* ================================================== The program ================================================== */
{{ program }}
{% if !definitions.is_empty() %}
/* ================================================== The runtime ================================================== */
{% if line_directives -%}
#line 1 "kawa-runtime.c"
{% endif -%}
{% if has_while -%}
#undef while
{% endif %}
{{ definitions }}
{%- endif %}
