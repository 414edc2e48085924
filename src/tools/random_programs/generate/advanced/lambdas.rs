//! Lambdas, with random bodies that see what a lambda may.

use super::super::plan::{Kind, Routine};
use super::super::types::Ty;
use super::super::{Context, Generator, Variable};

/// The parameters and the result of the one method that a lambda stands for.
type Signature = (Vec<Ty>, Option<Ty>);

impl Generator {
    fn signature_of(&self, ty: &Ty) -> Option<Signature> {
        Some(match ty {
            Ty::Generic("Function", types) => (vec![types[0].clone()], Some(types[1].clone())),
            Ty::Generic("Source", types) => (vec![], Some(types[0].clone())),
            Ty::Generic("Consumer", types) => (types.clone(), None),
            &Ty::Interface(interface) => match &self.plan.abstract_methods(interface)[..] {
                [only] if only.bound.is_none() => (only.parameters.clone(), only.result.clone()),
                _ => return None,
            },
            _ => return None,
        })
    }

    pub(in super::super) fn lambda_for(&mut self, ty: &Ty) -> Option<String> {
        let (parameters, result) = self.signature_of(ty)?;
        Some(self.lambda(&parameters, |generator| {
            let shown = generator.any_type();
            match (&result, generator.depth > 0 && generator.chance(30)) {
                (Some(ty), false) => generator.stored(ty),
                (Some(ty), true) => {
                    format!("{{ write({}); return {}; }}", generator.expression(&shown), generator.stored(ty))
                }
                (None, _) => match generator.variable(|_, it| it.is_assignable && it.ty.is_scalar()) {
                    Some(place) if generator.chance(50) => format!("{} = {}", place.text, generator.stored(&place.ty)),
                    _ if generator.depth < 0 => "{ }".into(),
                    _ => format!("print({})", generator.expression(&shown)),
                },
            }
        }))
    }

    pub(super) fn lambda(&mut self, parameters: &[Ty], body: impl FnOnce(&mut Self) -> String) -> String {
        let (head, inner) = self.lambda_head(parameters);
        let outer = std::mem::replace(&mut self.context, inner);
        let body = self.at_depth(self.depth - 1, body);
        self.context = outer;
        format!("{head} {body}")
    }

    /// All up to the arrow, and the context of what follows.
    fn lambda_head(&mut self, parameters: &[Ty]) -> (String, Context) {
        let parameters: Vec<_> = parameters.iter().map(|ty| Variable::fixed(&self.name(), ty)).collect();
        let is_typed = self.chance(30);
        let written = |it: &Variable| if is_typed { format!("{} {}", it.ty, it.text) } else { it.text.clone() };
        let list = parameters.iter().map(written).collect::<Vec<_>>().join(", ");
        let head = if parameters.len() == 1 && !is_typed { format!("{list} ->") } else { format!("({list}) ->") };

        let shared = self.context_of(self.context.class, 0).variables;
        let mut variables = self.visible();
        variables.retain(|it| it.is_fixed || !it.is_local && shared.iter().any(|other| other.text == it.text));
        variables.extend(parameters);
        (head, Context { variables, routine: None, in_loop: false, hoist: None, ..self.context.clone() })
    }

    /// A local that holds a lambda of several statements.
    pub(super) fn long_lambda(&mut self) -> Option<()> {
        let ty = self.any_type();
        let ty = if self.signature_of(&ty).is_some() { ty } else { Ty::Generic("Function", vec![self.any_type(), ty]) };
        let ((parameters, result), name) = (self.signature_of(&ty)?, self.name());
        let (head, mut inner) = self.lambda_head(&parameters);
        inner.routine = Some(Routine { result: result.clone(), ..Routine::new(name.clone(), Kind::Function, 0) });
        self.line(format!("{ty} {name} = {head} {{"));
        let outer = std::mem::replace(&mut self.context, inner);
        self.inside(vec![], "};", |generator| {
            generator.body();
            if result.is_some() {
                generator.leave();
            }
        });
        self.context = outer;
        self.context.variables.push(Variable::fixed(&name, &ty));
        self.use_members(&ty);
        Some(())
    }
}
