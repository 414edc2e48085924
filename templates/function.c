
{{ comment }}
{% if let Some(directive) = first_directive -%}
#line {{ directive }}
{% endif -%}
{{ signature }} {
{% for statement in statements -%}
{% if first_directive.is_some() -%}
#line {{ statement.line }}
{% endif -%}
{{ statement.indentation() }}{% include "statement.c" %}
{% endfor -%}
{% if first_directive.is_some() -%}
#line {{ last_line }}
{% endif -%}
}

