//! Teledisk 2's packing: LZSS over a 4 KiB window, with adaptive Huffman codes (Yoshizaki's LZHUF).
//!
//! A symbol is a byte, or the length of a copy from earlier output; a distance follows a length.

const SHORTEST_COPY: usize = 3;
const LONGEST_COPY: usize = 60;
const SYMBOLS: usize = 256 + LONGEST_COPY - SHORTEST_COPY + 1;
const NODES: usize = 2 * SYMBOLS - 1;
const ROOT: usize = NODES - 1;
/// When the root weighs this much, all weights are halved.
const WEIGHT_LIMIT: u32 = 0x8000;

/// How many of the fixed codes for a distance's top six bits are 3, 4, ... 8 bits long.
const DISTANCE_CODES: [usize; 6] = [1, 3, 8, 12, 24, 16];

/// Unpacks until `packed` runs out, or the output passes `limit`. The format has no end mark.
pub(super) fn unpack(packed: &[u8], limit: usize) -> Vec<u8> {
    let mut bits = Bits {
        bytes: packed,
        position: 0,
    };
    let mut tree = Tree::new();
    let mut output = Vec::new();
    while output.len() <= limit
        && let Some(symbol) = tree.decode(&mut bits)
    {
        if let Ok(byte) = u8::try_from(symbol) {
            output.push(byte);
        } else if let Some(distance) = bits.distance() {
            for _ in 0..symbol - 256 + SHORTEST_COPY {
                // The window starts full of spaces.
                output.push(
                    output
                        .len()
                        .checked_sub(distance)
                        .map_or(b' ', |from| output[from]),
                );
            }
        }
    }
    output
}

/// Bits, high bit first.
struct Bits<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl Bits<'_> {
    fn take(&mut self, count: usize) -> Option<usize> {
        (0..count).try_fold(0, |value, _| {
            let bit = self.bytes.get(self.position / 8)? >> (7 - self.position % 8) & 1;
            self.position += 1;
            Some(value << 1 | usize::from(bit))
        })
    }

    fn distance(&mut self) -> Option<usize> {
        let (mut code, mut shorter_codes) = (self.take(2)?, 0);
        for count in DISTANCE_CODES {
            code = code << 1 | self.take(1)?;
            if code < count {
                break;
            }
            code -= count;
            shorter_codes += count;
        }
        Some(((shorter_codes + code) << 6 | self.take(6)?) + 1)
    }
}

#[derive(Clone, Copy)]
enum Content {
    Symbol(usize),
    /// The first of two neighbouring nodes.
    Children(usize),
}

#[derive(Clone, Copy)]
struct Node {
    weight: u32,
    content: Content,
}

/// A Huffman tree whose nodes are kept in order of weight.
struct Tree {
    nodes: Vec<Node>,
    parents: [usize; NODES],
}

impl Tree {
    fn new() -> Self {
        Self::over(
            (0..SYMBOLS)
                .map(|symbol| Node {
                    weight: 1,
                    content: Content::Symbol(symbol),
                })
                .collect(),
        )
    }

    /// Joins `nodes`, at first the leaves, two by two from the lightest up.
    fn over(mut nodes: Vec<Node>) -> Self {
        for first in (0..ROOT).step_by(2) {
            let weight = nodes[first].weight + nodes[first + 1].weight;
            let place = nodes
                .iter()
                .rposition(|node| node.weight <= weight)
                .map_or(0, |last| last + 1);
            nodes.insert(
                place,
                Node {
                    weight,
                    content: Content::Children(first),
                },
            );
        }
        let mut tree = Self {
            nodes,
            parents: [ROOT; NODES],
        };
        (0..NODES).for_each(|node| tree.adopt(node));
        tree
    }

    fn adopt(&mut self, node: usize) {
        if let Content::Children(first) = self.nodes[node].content {
            self.parents[first..first + 2].fill(node);
        }
    }

    fn decode(&mut self, bits: &mut Bits) -> Option<usize> {
        let mut node = ROOT;
        let symbol = loop {
            match self.nodes[node].content {
                Content::Children(first) => node = first + bits.take(1)?,
                Content::Symbol(symbol) => break symbol,
            }
        };
        if self.nodes[ROOT].weight == WEIGHT_LIMIT {
            let leaves = self
                .nodes
                .iter()
                .filter(|node| matches!(node.content, Content::Symbol(_)));
            *self = Self::over(
                leaves
                    .map(|&leaf| Node {
                        weight: leaf.weight.div_ceil(2),
                        ..leaf
                    })
                    .collect(),
            );
            node = self
                .nodes
                .iter()
                .position(|node| matches!(node.content, Content::Symbol(s) if s == symbol))?;
        }
        self.count(node);
        Some(symbol)
    }

    /// Adds one to `node` and its ancestors, moving each past the nodes that it now outweighs.
    fn count(&mut self, mut node: usize) {
        loop {
            self.nodes[node].weight += 1;
            let weight = self.nodes[node].weight;
            let place = node
                + self.nodes[node + 1..]
                    .iter()
                    .take_while(|next| next.weight < weight)
                    .count();
            if place != node {
                self.nodes.swap(node, place);
                self.adopt(node);
                self.adopt(place);
            }
            if place == ROOT {
                return;
            }
            node = self.parents[place];
        }
    }
}
