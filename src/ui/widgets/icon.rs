//! Line icons on a grid of 16.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Icon {
    Bin,
    Close,
    Download,
    Fill,
    Frame,
    Minus,
    Moon,
    More,
    NewState,
    Pencil,
    Plus,
    Question,
    Redo,
    Screen,
    Undo,
}

impl Icon {
    pub fn html(self) -> Html {
        let path = match self {
            Self::Bin => "M2.5 4h11M6 4V2h4v2M4 4l.7 10h6.6L12 4M6.7 7v4M9.3 7v4",
            Self::Close => "M3.5 3.5l9 9m0-9l-9 9",
            Self::Download => "M8 2v8M4.5 6.5L8 10l3.5-3.5M2.5 13.5h11",
            Self::Fill => "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
            Self::Frame => "M1.5 2.5h13v11h-13zM5.5 6h5v4h-5z",
            Self::Minus => "M3 8h10",
            Self::Moon => "M14 9.5A6.2 6.2 0 1 1 6.5 2A5.2 5.2 0 0 0 14 9.5z",
            Self::More => "M2.5 7.5h1v1h-1zM7.5 7.5h1v1h-1zM12.5 7.5h1v1h-1z",
            Self::NewState => "M8 1.5a6.5 6.5 0 1 0 .01 0M5 8h6M8 5v6",
            Self::Pencil => "M2 14l1-4l8-8l3 3l-8 8zM9.5 3.5l3 3",
            Self::Plus => "M3 8h10M8 3v10",
            Self::Question => "M5 5.5a3 3 0 1 1 4.5 2.6C8.5 8.7 8 9.2 8 10.5M8 13.3v.4",
            Self::Redo => "M10.5 2.5L14 6l-3.5 3.5M14 6H6a3.7 3.7 0 0 0 0 7.4h3",
            Self::Screen => "M1.5 2.5h13v8h-13zM8 10.5V14M5 14h6",
            Self::Undo => "M5.5 2.5L2 6l3.5 3.5M2 6h8a3.7 3.7 0 0 1 0 7.4H7",
        };
        html! { <svg class="line-icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
    }
}
