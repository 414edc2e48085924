{% if !references.is_empty() -%}
static const size_t references_{{ object }}[] = {
{%- for member in references %}
    offsetof({{ object }}, {{ member }}),
{%- endfor %}
};

{% endif -%}
{% if !attributes.is_empty() -%}
static const kw_attribute attributes_{{ object }}[] = {
{%- for row in attributes %}
    { {{- row.kawa_name }}, offsetof({{ object }}, {{ row.member }}), {{ row.content -}} },
{%- endfor %}
};

{% endif -%}
const {{ vtable_type }} {{ name }} = {
    .info = {
{%- if is_enum %}
        .shape = KW_ENUM,
{%- endif %}
        .name = {{ kawa_name }},
        .size = sizeof({{ object }}),
        .number = {{ number }},
        .last_descendant = {{ last_descendant }},
{%- if let Some(ancestor) = inherited %}
        .inherited = &{{ ancestor }}.info,
{%- endif %}
{%- if !references.is_empty() %}
        .references = references_{{ object }},
        .reference_count = {{ references.len() }},
{%- endif %}
{%- if !attributes.is_empty() %}
        .attributes = attributes_{{ object }},
        .attribute_count = {{ attributes.len() }},
{%- endif %}
    },
{%- for (slot, method) in methods %}
    .{{ slot }} = {{ method }},
{%- endfor %}
};
