//! What the CPU sees of the world.

/// The CPU's pins. Each call that takes an address is one clock cycle.
pub trait Bus {
    /// A read cycle.
    fn read(&mut self, address: u16) -> u8;

    /// A write cycle.
    fn write(&mut self, address: u16, value: u8);

    /// A cycle with VMA low, in which no device answers. In WAI the bus floats, with no address.
    fn idle(&mut self, address: Option<u16>);

    /// A read cycle at the instruction's own address or one of the two after it.
    /// The pins do not tell it from any other; a bus may use the promise to skip its decoding.
    #[inline(always)]
    fn read_program(&mut self, address: u16) -> u8 {
        self.read(address)
    }

    /// Whether IRQ was low in the latest cycle.
    fn irq(&self) -> bool {
        false
    }

    /// Whether NMI has fallen, in the latest cycle or before, and has not been served.
    fn nmi(&self) -> bool {
        false
    }

    /// The CPU is serving the NMI: forget its edge.
    fn nmi_served(&mut self) {}
}
