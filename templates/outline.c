{%- if !structs.is_empty() %}
{% for class in structs -%}
typedef struct {{ class.name }} {{ class.name }};
{% endfor -%}
{% for array in value_arrays -%}
typedef struct {{ array.name }} {{ array.name }};
{% endfor -%}
{% endif -%}

{% for class in structs %}
{{ class }}
{% endfor -%}

{% for array in value_arrays %}
struct {{ array.name }} {
    kw_object header;
    int64_t length;
    {{ array.cell }} cells[];
};

const kw_class {{ array.name }}_class = KW_ARRAY_CLASS({{ array.name }}, KW_EMBEDDED);
{% endfor -%}

{% for vtable_type in vtable_types %}
{{ vtable_type }}
{% endfor -%}

{% for interface in interfaces %}
{{ interface }}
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

{% for definition in traces %}
{{ definition }}
{% endfor -%}

{{ functions }}
{% if line_directives -%}
#line 1 "kawa-start.c"
{% endif -%}
int main(int argc, char **argv) {
    static const char *const files[] = { {{- file_names -}} };
{%- if !global_roots.is_empty() %}
    static const void *const global_roots[] = {
    {%- for global in global_roots %}
        {{ global }},
    {%- endfor %}
        NULL,
    };
{%- endif %}
    static const kw_program program = {.main = kawa_main, .files = files
    {%- if !traces.is_empty() %}, .tracer = &traced_program.tracer{% endif %}
    {%- if frame_size > 0 %}, .frame_size = {{ frame_size }}{% endif %}
    {%- if !global_roots.is_empty() %}, .global_roots = global_roots{% endif %}};
    return kw_run(&program, argc, argv);
}
