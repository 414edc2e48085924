{{ comment }}
struct {{ name }} {
{%- if let Some(parent) = parent %}
    {{ parent }} base;
{%- else if ordinals.is_some() %}
    kw_object header;
    int64_t ordinal;
    struct kw_string *name;
{%- else %}
    kw_object header;
{%- endif %}
{%- for attribute in attributes %}
    {{ attribute }}
{%- endfor %}
};
{%- if let Some(ordinals) = ordinals %}
{%- if !ordinals.is_empty() %}

enum {
{%- for ordinal in ordinals %}
    {{ ordinal }},
{%- endfor %}
};
{%- endif %}
{%- endif %}
