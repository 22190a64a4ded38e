//! An excerpt grows at one of its nodes. What is drawn stays where it is.

use super::ranking::Ranking;
use super::{Excerpt, Key, Link, PartialGraph};
use crate::draw::Rect;
use crate::draw::layout::pack;
use crate::draw::route::route_round;

/// A longer arrow is drawn only when its own node is opened.
const LONGEST: f64 = 520.0;

/// `None` if the graph no longer has what the excerpt shows.
pub fn open(
    source: &PartialGraph,
    before: &Excerpt,
    node: Key,
    targets: &[Key],
    in_sight: Rect,
) -> Option<Excerpt> {
    let (from, old) = (before.index_of(node)?, before.keys.len());
    let mut keys = before.keys.clone();
    keys.extend(targets.iter().filter(|key| !before.keys.contains(key)));
    let mut after = Excerpt { keys, ..Excerpt::default() };
    let (nodes, ranking) = (after.nodes_in(source)?, Ranking::new(source));

    // A dotted arrow shortens as the nodes that it stands for are drawn.
    let mut drawn = Vec::new();
    let mut shortened = Vec::new();
    for (&link, placed) in before.links.iter().zip(&before.picture.edges) {
        let now = if link.skipped == 0 { Some(link) } else { ranking.elision(&nodes, link.to) };
        if now == Some(link) {
            after.links.push(link);
            drawn.push(Some(placed.clone()));
        } else {
            shortened.extend(now);
        }
    }
    let (mut edges, _) = ranking.links(&nodes);
    edges.retain(|link| link.skipped == 0 && !after.links.contains(link));
    let is_asked = |link: &Link| link.from == from && targets.contains(&after.keys[link.to]);
    let (asked, mut others): (Vec<_>, Vec<_>) = edges.into_iter().partition(is_asked);
    others.retain(|link| link.from.max(link.to) >= old);
    after.links.extend(asked.into_iter().chain(shortened));
    let needed = after.links.len();

    let with_others = [&after.links[..], &others].concat();
    let graph = source.part(&nodes, &with_others)?;
    let positions = pack::around(&graph, &before.picture.nodes, &drawn, from, in_sight);
    others.retain(|link| positions[link.from].distance(positions[link.to]) <= LONGEST);
    after.links.extend(others);

    let graph = source.part(&nodes, &after.links)?.with_positions(&positions);
    after.picture = route_round(&graph, drawn, None);
    after.picture.nodes[..old].copy_from_slice(&before.picture.nodes);
    after.picture.entries[..old].clone_from_slice(&before.picture.entries);
    let mut keep = after.clear_links(None);
    keep[..needed].fill(true);
    after.retain_links(&keep);
    Some(after)
}
