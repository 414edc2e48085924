/* class {{ kawa_name }}, {{ line }} */
struct {{ name }} {
{%- if let Some(parent) = parent %}
    {{ parent }} base;
{%- else %}
    kw_object header;
{%- endif %}
{%- for attribute in attributes %}
    {{ attribute }};
{%- endfor %}
};
