{%- if !structs.is_empty() %}
{% for class in structs -%}
typedef struct {{ class.name }} {{ class.name }};
{% endfor -%}
{% endif -%}

{% for class in structs %}
{{ class }}
{% endfor -%}

{% for vtable_type in vtable_types %}
{{ vtable_type }}
{% endfor -%}

{% if !prototypes.is_empty() %}
{% for prototype in prototypes -%}
{{ prototype }};
{% endfor -%}
{% endif -%}

{% for vtable in vtables %}
{{ vtable }}
{% endfor -%}

{% if !data.is_empty() %}
{% for definition in data -%}
{{ definition }};
{% endfor -%}
{% endif -%}

{% for batch in functions %}{{ batch }}{% endfor %}
{% if line_directives -%}
#line 1 "kawa-start.c"
{% endif -%}
int main(int argc, char **argv) {
{%- if !global_roots.is_empty() %}
    static const void *const global_roots[] = {
    {%- for global in global_roots %}
        &{{ global }},
    {%- endfor %}
        NULL,
    };
    kw_global_roots = global_roots;
{%- endif %}
    return kw_run({{ entry }}, {{ source_name }}, argc, argv);
}
