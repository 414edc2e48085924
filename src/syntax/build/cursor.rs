//! A walk over tree-sitter's tree that reads like a stream of tokens, so that the builder reads like a parser.

use tree_sitter::{Language, Node, Tree, TreeCursor};

use crate::source::Span;

macro_rules! kinds {
    (named { $($named:ident = $name:literal,)* } tokens { $($token:ident = $text:literal,)* }) => {
        /// The nodes that the builder tells apart.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $($named,)*
            $($token,)*
            Other,
            /// Past the last child.
            End,
        }

        const NAMES: &[(Kind, &str, bool)] = &[$((Kind::$named, $name, true),)* $((Kind::$token, $text, false),)*];
    };
}

kinds! {
    named {
        StrictDirective = "strict_directive",
        ModuleDirective = "module_directive",
        ImportDirective = "import_directive",
        ClassDeclaration = "class_declaration",
        InterfaceDeclaration = "interface_declaration",
        EnumDeclaration = "enum_declaration",
        ClassBody = "class_body",
        TypeParameters = "type_parameters",
        TypeParameter = "type_parameter",
        VariableDeclaration = "variable_declaration",
        AttributeDeclaration = "attribute_declaration",
        MethodDeclaration = "method_declaration",
        FunctionDeclaration = "function_declaration",
        MainDeclaration = "main_declaration",
        Declarator = "declarator",
        ParameterList = "parameter_list",
        Parameter = "parameter",
        Modifier = "modifier",
        PrimitiveType = "primitive_type",
        GenericType = "generic_type",
        ArrayType = "array_type",
        NullableType = "nullable_type",
        Block = "block",
        ExpressionStatement = "expression_statement",
        Assignment = "assignment",
        Update = "update",
        If = "if_statement",
        While = "while_statement",
        Do = "do_statement",
        SwitchStatement = "switch_statement",
        SwitchCase = "switch_case",
        TypePattern = "type_pattern",
        For = "for_statement",
        ForIn = "for_in_statement",
        Range = "range",
        Return = "return_statement",
        Break = "break_statement",
        Continue = "continue_statement",
        Empty = "empty_statement",
        Identifier = "identifier",
        Integer = "integer_literal",
        Double = "double_literal",
        String = "string_literal",
        True = "true",
        False = "false",
        This = "this",
        Super = "super",
        Parenthesized = "parenthesized_expression",
        ArrayLiteral = "array_literal",
        Member = "member_expression",
        Index = "index_expression",
        Call = "call_expression",
        ArgumentList = "argument_list",
        Unwrap = "unwrap_expression",
        New = "new_expression",
        NewArray = "new_array_expression",
        Unary = "unary_expression",
        Cast = "cast_expression",
        As = "as_expression",
        Binary = "binary_expression",
        InstanceOf = "instanceof_expression",
        Choice = "choice_expression",
        SwitchExpression = "switch_expression",
        Lambda = "lambda_expression",
        LambdaParameters = "lambda_parameters",
        LineComment = "line_comment",
        BlockComment = "block_comment",
    }
    tokens {
        VarWord = "var",
        AttributeWord = "attribute",
        MethodWord = "method",
        ExtendsWord = "extends",
        CaseWord = "case",
        ElseWord = "else",
        CastWord = "cast",
        Semicolon = ";",
        Comma = ",",
        Equals = "=",
        Arrow = "->",
        Ellipsis = "...",
        CloseAngle = ">",
        GuardedDot = "?.",
        OpenBracket = "[",
        CloseBracket = "]",
        CloseParenthesis = ")",
        CloseBrace = "}",
    }
}

/// Indexed by tree-sitter's numbers, so that no node's kind is compared as text.
pub fn kinds_by_id() -> Vec<Kind> {
    let language = Language::new(tree_sitter_kawa::LANGUAGE);
    let mut kinds = vec![Kind::Other; language.node_kind_count()];
    for &(kind, name, named) in NAMES {
        let id = language.id_for_node_kind(name, named);
        assert_ne!(id, 0, "the grammar has no `{name}`");
        kinds[usize::from(id)] = kind;
    }
    kinds
}

/// Stands on one node of a tree that has no errors, and never on a comment.
pub struct Cursor<'tree> {
    inner: TreeCursor<'tree>,
    node: Node<'tree>,
    kinds: &'tree [Kind],
    kind: Kind,
    /// Where the tree's piece starts in the whole text.
    offset: u32,
}

impl<'tree> Cursor<'tree> {
    pub fn new(tree: &'tree Tree, kinds: &'tree [Kind], offset: u32) -> Self {
        Self { inner: tree.walk(), node: tree.root_node(), kinds, kind: Kind::Other, offset }
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Where the node is in the whole text.
    pub fn extent(&self) -> Span {
        Span::new(self.offset + self.node.start_byte() as u32, self.offset + self.node.end_byte() as u32)
    }

    /// Moves to the first child.
    pub fn enter(&mut self) {
        let moved = self.inner.goto_first_child();
        self.settle(moved);
    }

    /// Moves to the next sibling.
    pub fn advance(&mut self) {
        let moved = self.inner.goto_next_sibling();
        self.settle(moved);
    }

    /// Advances if the node is of this kind.
    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    /// Moves to the parent's next sibling.
    pub fn leave(&mut self) {
        self.inner.goto_parent();
        self.advance();
    }

    fn settle(&mut self, mut moved: bool) {
        while moved {
            self.node = self.inner.node();
            self.kind = self.kinds[usize::from(self.node.kind_id())];
            if !matches!(self.kind, Kind::LineComment | Kind::BlockComment) {
                return;
            }
            moved = self.inner.goto_next_sibling();
        }
        self.kind = Kind::End;
    }
}
