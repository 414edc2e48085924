/* Written by kawa2c. The program starts at line {{ first_line }}; what comes before and after it is the runtime.
   Build it with `cc -O2 FILE.c -lm`. */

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
