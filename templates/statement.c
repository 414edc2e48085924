{%- match statement.form -%}
{%- when Form::Simple(text) -%}
    {{ text }};
{%- when Form::Guarded { condition, text } -%}
    if ({{ condition }}) {{ text }};
{%- when Form::If(condition) -%}
    if ({{ condition }}) {
{%- when Form::ElseIf(condition) -%}
    } else if ({{ condition }}) {
{%- when Form::Else -%}
    } else {
{%- when Form::While(condition) -%}
    while ({{ condition }}) {
{%- when Form::For { start, condition, step } -%}
    for ({{ start }};{% if !condition.is_empty() %} {{ condition }}{% endif %};{% if !step.is_empty() %} {{ step }}{% endif %}) {
{%- when Form::Do -%}
    do {
{%- when Form::DoWhile(condition) -%}
    } while ({{ condition }});
{%- when Form::Switch(subject) -%}
    switch ({{ subject }}) {
{%- when Form::Case { label, has_braces } -%}
    {{ label }}:{% if has_braces %} {{ "{" }}{% endif %}
{%- when Form::Open -%}
    {
{%- when Form::Close -%}
    }
{%- when Form::Label(name) -%}
    {{ name }}:;
{%- when Form::Comment(text) -%}
    /* {{ text }} */
{%- endmatch -%}
