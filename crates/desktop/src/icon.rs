//! The window's icon.

use winit::window::Icon;

pub fn icon() -> Option<Icon> {
    let file = std::io::Cursor::new(include_bytes!("icon.png"));
    let mut reader = png::Decoder::new(file).read_info().ok()?;
    let mut rgba = vec![0; reader.output_buffer_size()?];
    let frame = reader.next_frame(&mut rgba).ok()?;
    Icon::from_rgba(rgba, frame.width, frame.height).ok()
}

#[test]
fn the_icon_decodes() {
    assert!(icon().is_some());
}
