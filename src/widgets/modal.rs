//! The browser's own dialog, which keeps the keyboard's focus inside and gives it back.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub(crate) struct ModalProps {
    /// The title and the body, while it is open.
    pub(crate) content: Option<(String, Html)>,
    pub(crate) close: Callback<()>,
}

#[component]
pub(crate) fn Modal(ModalProps { content, close }: &ModalProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), content.is_some()), |(node, open)| match node
        .cast::<HtmlDialogElement>()
    {
        Some(dialog) if *open => _ = dialog.show_modal(),
        Some(dialog) => dialog.close(),
        None => {}
    });
    html! {
        <dialog ref={node} aria-label={content.as_ref().map(|(title, _)| title.clone())} onclose={close.reform(drop)}>
            if let Some((title, body)) = content {
                <div class="card-head"><h2>{title}</h2>{super::button("quiet", "Close", close.reform(drop))}</div>
                {body.clone()}
            }
        </dialog>
    }
}
