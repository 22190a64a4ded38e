//! Draws each layer in toward the one before.
//!
//! The library centres a node on all that follows it, which in a large graph puts the first few
//! nodes screens apart. A reader starts there, and wants to see a node with its successors. The
//! step is ours; it resolves overlaps by pooling adjacent violators.

use super::layers::{Layers, Link, Slot};
use crate::sorting::SharedSort;

/// A node, or a link on its way through a layer.
struct Item {
    slot: Slot,
    /// Its breadth, with its share of the gaps beside it.
    room: f64,
    before: Vec<usize>,
    /// For a link, the next item on it.
    after: Option<usize>,
}

/// Moves slots across the flow, keeping their order and `gap` between nodes.
pub fn gather(layers: &mut Layers, breadths: &[f64], links: &[Link], gap: f64) {
    let node = |(&slot, breadth)| Item { slot, room: breadth + gap, before: vec![], after: None };
    let mut items: Vec<_> = layers.nodes.iter().zip(breadths).map(node).collect();
    for (link, (pass, label)) in links.iter().zip(&layers.links) {
        let mut previous = link.from;
        for (step, &slot) in pass.iter().enumerate() {
            let room = gap / 2.0 + if step == *label { link.label_breadth } else { 0.0 };
            let after = if step + 1 == pass.len() { link.to } else { items.len() + 1 };
            items.push(Item { slot, room, before: vec![previous], after: Some(after) });
            previous = items.len() - 1;
        }
        items[link.to].before.push(previous);
    }
    let mut rows = vec![Vec::new(); layers.count];
    items.iter().enumerate().for_each(|(index, item)| rows[item.slot.layer].push(index));
    for row in &mut rows {
        row.order_by(|&a, &b| items[a].slot.across.total_cmp(&items[b].slot.across));
        pack(&mut items, row, |items, item| {
            let sum: f64 = item.before.iter().map(|&other| items[other].slot.across).sum();
            if item.before.is_empty() { item.slot.across } else { sum / item.before.len() as f64 }
        });
    }
    // A label is read with the node that its arrow leads to, so it moves in front of that.
    for row in rows.iter().skip(1).step_by(2) {
        pack(&mut items, row, |items, item| {
            item.after.map_or(item, |next| &items[next]).slot.across
        });
    }
    let slots = layers.nodes.iter_mut().chain(layers.links.iter_mut().flat_map(|link| &mut link.0));
    slots.zip(items).for_each(|(slot, item)| *slot = item.slot);
}

/// Puts a row as near to where `wanted` says as its order allows: neighbours that would overlap
/// join into a block, which settles at the mean of their wishes.
fn pack(items: &mut [Item], row: &[usize], wanted: impl Fn(&[Item], &Item) -> f64) {
    let mut offsets = Vec::new();
    let mut end = 0.0;
    let mut blocks: Vec<(f64, usize)> = Vec::new();
    for &index in row {
        let offset = end + items[index].room / 2.0;
        end += items[index].room;
        offsets.push(offset);
        let (mut shift, mut count) = (wanted(items, &items[index]) - offset, 1);
        while let Some((other, more)) = blocks.pop_if(|block| block.0 > shift) {
            shift = (shift * count as f64 + other * more as f64) / (count + more) as f64;
            count += more;
        }
        blocks.push((shift, count));
    }
    let shifts = blocks.into_iter().flat_map(|(shift, count)| std::iter::repeat_n(shift, count));
    for ((&index, offset), shift) in row.iter().zip(offsets).zip(shifts) {
        items[index].slot.across = offset + shift;
    }
}
