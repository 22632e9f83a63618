//! Questions about directed graphs, answered without recursion.

use petgraph::graph::DiGraph;

/// For each node, the number of the cycle (the strongly connected component) that it lies on.
pub fn cycles(nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<Option<usize>> {
    let mut graph = DiGraph::<(), (), usize>::with_capacity(nodes, 0);
    for _ in 0..nodes {
        graph.add_node(());
    }
    graph.extend_with_edges(edges);
    let mut cycle_of = vec![None; nodes];
    for (number, component) in petgraph::algo::kosaraju_scc(&graph).into_iter().enumerate() {
        if component.len() > 1 || graph.contains_edge(component[0], component[0]) {
            component
                .into_iter()
                .for_each(|node| cycle_of[node.index()] = Some(number));
        }
    }
    cycle_of
}

/// Marks all that can be reached from `start`, and returns the newly marked nodes in preorder.
pub fn reach(marked: &mut [bool], start: usize, next: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    let (mut pending, mut reached) = (vec![start], Vec::new());
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut marked[node], true) {
            reached.push(node);
            pending.extend(next(node).into_iter().rev());
        }
    }
    reached
}
