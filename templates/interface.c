/* The interface {{ kawa_name }}: its place in the list of each class, and the methods that are called through it. */
enum { index_{{ name }} = {{ index }} };
{%- if !slots.is_empty() %}

typedef struct {
{%- for slot in slots %}
    {{ slot }};
{%- endfor %}
} {{ name }};
{%- endif %}
