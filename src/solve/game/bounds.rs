//! What is known of each node's value, and who relies on it.

use std::collections::VecDeque;

use smallvec::SmallVec;

use super::arena::NodeId;
use super::moves::Cursor;
use super::nogoods::NogoodId;
use crate::solve::Cost;
use crate::solve::memory::vec_bytes;

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    /// Not yet visited, or its move may have been refuted since.
    Open,
    /// Its move achieves its bound, provided that the bounds of its successors hold.
    Assumed,
    Exact,
}

pub struct Bound {
    pub low: Cost,
    pub status: Status,
    /// The first move that is not known to exceed `low`, once the node has been visited.
    cursor: Cursor,
    /// Where that move must be allowed to lead, by rising event.
    pub successors: SmallVec<[NodeId; 4]>,
    dependants: SmallVec<[NodeId; 4]>,
    /// The nogood by which it is lost.
    pub nogood: Option<NogoodId>,
    /// The nogoods before this one do not match it.
    pub nogoods_tried: NogoodId,
    /// Whether enabling everything for ever is known to cost nothing.
    pub is_sink: bool,
    pub last_pass: u64,
}

#[derive(Default)]
pub struct Bounds {
    nodes: Vec<Bound>,
    /// Nodes whose move may have been refuted.
    pub worklist: VecDeque<NodeId>,
    /// Counts rises and changes of move, so that a pass can tell whether it saw a fixed strategy.
    pub changes: usize,
    pub pass: u64,
    heap_bytes: usize,
}

impl Bound {
    fn unknown() -> Self {
        Self {
            low: Cost::ZERO,
            status: Status::Open,
            cursor: Cursor::DONE,
            successors: SmallVec::new(),
            dependants: SmallVec::new(),
            nogood: None,
            nogoods_tried: NogoodId::default(),
            is_sink: false,
            last_pass: 0,
        }
    }

    pub fn cursor(&self) -> &Cursor {
        &self.cursor
    }

    fn heap_bytes(&self) -> usize {
        let spilled =
            |nodes: &SmallVec<_>| if nodes.spilled() { 16 + nodes.capacity() * 4 } else { 0 };
        self.cursor.heap_bytes() + spilled(&self.successors) + spilled(&self.dependants)
    }
}

impl Bounds {
    #[inline]
    pub fn of(&mut self, node: NodeId) -> &mut Bound {
        if self.nodes.len() <= node.index() {
            self.nodes.resize_with(node.index() + 1, Bound::unknown);
        }
        &mut self.nodes[node.index()]
    }

    pub fn low(&self, node: NodeId) -> Cost {
        self.nodes.get(node.index()).map_or(Cost::ZERO, |bound| bound.low)
    }

    /// Makes a change that may take or free memory.
    fn change<T>(&mut self, node: NodeId, change: impl FnOnce(&mut Bound) -> T) -> T {
        let bound = self.of(node);
        let (before, result, after) = (bound.heap_bytes(), change(bound), bound.heap_bytes());
        self.heap_bytes = self.heap_bytes + after - before;
        result
    }

    /// The cursor of a node that has assumed a move at its present bound.
    pub fn take_cursor(&mut self, node: NodeId) -> Option<Cursor> {
        let cursor = self.change(node, |bound| std::mem::replace(&mut bound.cursor, Cursor::DONE));
        cursor.current.map(|_| cursor)
    }

    pub fn assume(&mut self, node: NodeId, cursor: Cursor, successors: SmallVec<[NodeId; 4]>) {
        for &successor in &successors {
            if self.of(successor).status != Status::Exact {
                self.change(successor, |bound| bound.dependants.push(node));
            }
        }
        self.change(node, |bound| {
            (bound.cursor, bound.successors, bound.status) = (cursor, successors, Status::Assumed);
        });
    }

    /// The node's move achieves its bound, so it is never revised again.
    pub fn confirm(&mut self, node: NodeId) {
        self.change(node, |bound| {
            bound.status = Status::Exact;
            bound.dependants = SmallVec::new();
            bound.cursor.forget_search();
        });
    }

    /// Records that the node is a permissive sink, whose `first` move enables everything.
    pub fn make_sink(&mut self, node: NodeId, first: Cursor) {
        self.changes += usize::from(self.of(node).status == Status::Assumed);
        self.assume(node, first, SmallVec::new());
        self.confirm(node);
        self.of(node).is_sink = true;
    }

    /// Records that the node is worth 0, by a move that is not known here.
    pub fn make_won(&mut self, node: NodeId) {
        self.assume(node, Cursor::DONE, SmallVec::new());
        self.confirm(node);
    }

    pub fn raise(&mut self, node: NodeId, low: Cost) {
        debug_assert!(low >= self.low(node), "bounds only rise");
        self.changes += 1;
        let dependants = self.change(node, |bound| {
            (bound.low, bound.cursor) = (low, Cursor::DONE);
            bound.status = if low == Cost::Infinite { Status::Exact } else { Status::Assumed };
            std::mem::take(&mut bound.dependants)
        });
        for affected in dependants.into_iter().chain([node]) {
            if self.of(affected).status == Status::Assumed {
                self.of(affected).status = Status::Open;
                self.worklist.push_back(affected);
            }
        }
    }

    pub fn bytes(&self) -> usize {
        vec_bytes(&self.nodes) + self.worklist.capacity() * size_of::<NodeId>() + self.heap_bytes
    }
}
