/* Written by kawa2c. Build it with `cc -O2 FILE.c -lm`.
   It has three parts: what the program needs to know of the runtime, the program, and the runtime. */

{{ declarations }}
/* ================================================== The program ================================================== */
{{ program }}
{% if !definitions.is_empty() %}
/* ================================================== The runtime ================================================== */
{% if line_directives -%}
#line 1 "kawa-runtime.c"
{% endif %}
{{ definitions }}
{%- endif %}
