
/* {{ title }}, line {{ line }} */
{% if let Some(file) = file -%}
#line {{ line }} {{ file }}
{% endif -%}
{{ signature }} {
{% for statement in statements -%}
{% if file.is_some() -%}
#line {{ statement.line }}
{% endif -%}
{{ statement.indentation() }}{% include "statement.c" %}
{% endfor -%}
{% if file.is_some() -%}
#line {{ last_line }}
{% endif -%}
}

