//! Adjusts a model until Rust accepts it: every type has a size, and `Default` where it needs one.

use super::graph;
use super::model::{ItemKind, Model, Type};
use super::schema::{Form, Sharing};
use crate::known;

pub fn settle(model: &mut Model<'_>) {
    add_defaults(model);
    add_boxes(model);
    find_cycles(model);
}

/// A type with hooks or in a `RefCell` is read by filling in its default value.
fn add_defaults(model: &mut Model<'_>) {
    let items = &mut model.items;
    // A superclass comes before its subclasses.
    for index in (0..items.len()).rev() {
        let ItemKind::Class(class) = items[index].kind else {
            continue;
        };
        let has_hooks = matches!(
            class.form,
            Form::Custom(_) | Form::CustomOnly | Form::External
        );
        items[index].is_default |= has_hooks || class.sharing == Sharing::Cyclic;
        if !items[index].is_default {
            continue;
        }
        for member in items[index]
            .members
            .iter_mut()
            .filter(|member| member.field.is_some())
        {
            let lacks_default = match member.ty {
                Type::Item(_) => true,
                Type::Jdk(value) => !known::has_default(value),
                _ => false,
            };
            if lacks_default {
                member.ty = member.ty.clone().optional();
            }
        }
        if let Some(&Type::Embedded(superclass)) =
            items[index].members.first().map(|member| &member.ty)
        {
            items[superclass].is_default = true;
        }
    }
}

/// Boxes each field by which a struct contains itself.
fn add_boxes(model: &mut Model<'_>) {
    let owned: Vec<_> = model
        .items
        .iter()
        .map(|item| item.sharing() == Sharing::Owned)
        .collect();
    let inline = |ty: &Type| match ty {
        Type::Embedded(index) => Some(*index),
        Type::Item(index) => Some(*index).filter(|&index| owned[index]),
        _ => None,
    };
    let mut edges = Vec::new();
    for (index, item) in model.items.iter_mut().enumerate() {
        edges.extend(
            item.members
                .iter_mut()
                .filter_map(|member| inline(inside_option(&mut member.ty)))
                .map(|held| (index, held)),
        );
    }
    let cycles = graph::cycles(owned.len(), edges);
    for (item, cycle) in model
        .items
        .iter_mut()
        .zip(&cycles)
        .filter(|(_, cycle)| cycle.is_some())
    {
        for member in item
            .members
            .iter_mut()
            .filter(|member| member.field.is_some())
        {
            let ty = inside_option(&mut member.ty);
            if inline(ty).is_some_and(|held| cycles[held] == *cycle) {
                *ty = Type::Box(Box::new(ty.clone()));
            }
        }
    }
}

fn inside_option(ty: &mut Type) -> &mut Type {
    match ty {
        Type::Option(inner) => inside_option(inner),
        other => other,
    }
}

fn find_cycles(model: &mut Model<'_>) {
    let mut needed_by = vec![Vec::new(); model.items.len()];
    for (index, item) in model.items.iter().enumerate() {
        item.needs()
            .into_iter()
            .for_each(|needed| needed_by[needed].push(index));
    }
    let mut reaches = vec![false; model.items.len()];
    for (index, _) in model
        .items
        .iter()
        .enumerate()
        .filter(|(_, item)| item.sharing() == Sharing::Cyclic)
    {
        graph::reach(&mut reaches, index, |item| needed_by[item].clone());
    }
    model
        .items
        .iter_mut()
        .zip(reaches)
        .for_each(|(item, reaches)| item.reaches_cycle = reaches);
}
