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
{% if !tables.is_empty() -%}
static const void *const interfaces_{{ object }}[] = {
{%- for table in tables %}
    {%- if table.methods.is_empty() %}
    [index_{{ table.interface }}] = KW_NO_METHODS,
    {%- else %}
    [index_{{ table.interface }}] = &(const {{ table.interface }}){
        {%- for (slot, method) in table.methods %}
        .{{ slot }} = {{ method }},
        {%- endfor %}
    },
    {%- endif %}
{%- endfor %}
};

{% endif -%}
const {{ vtable_type }} {{ name }} = {
    .info = {
        .name = {{ kawa_name }},
{%- if let Some(shape) = shape %}
        .shape = {{ shape }},
{%- endif %}
{%- if is_printable %}
        .is_printable = true,
{%- endif %}
{%- if let Some(function) = same_items %}
        .same_items = {{ function }},
{%- endif %}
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
{%- if !tables.is_empty() %}
        .interfaces = interfaces_{{ object }},
        .interface_count = KW_COUNT(interfaces_{{ object }}),
{%- endif %}
    },
{%- for (slot, method) in methods %}
    .{{ slot }} = {{ method }},
{%- endfor %}
};
