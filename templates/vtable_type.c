/* The vtables of {{ kawa_name }} and its subclasses. */
typedef struct {
    kw_class info;
{%- for position in slots %}
    {%- if let [slot] = position.as_slice() %}
    {{ slot }};
    {%- else %}
    union {
        {%- for slot in position %}
        {{ slot }};
        {%- endfor %}
    };
    {%- endif %}
{%- endfor %}
} {{ name }};
