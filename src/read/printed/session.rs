//! Sessions copied from a terminal. Prompts become spaces, so that lines and columns stay.

use itertools::Itertools;

use crate::read::fault::Result;
use crate::read::limits::Account;
use crate::read::scan::{Dialect, after, run, sample};

const INPUTS: &str = "sage: |....: |>>> |julia> |In[№]:=|i№ :";
const OUTPUTS: &str = "o№ = |Out[№]=|Out[№]//InputForm=";
/// The beginnings of Macaulay2's outputs that are strings, and of printed ideals.
const STRINGS: &str = "ideal|map(|matrix|$|QQ[|ZZ/";
const IDEALS: &str = "ideal|Ideal (|Ideal of Poly|Ideal generated|$\\texttt{ideal}|…[1]=";
/// A typed line that holds one of these is about more than a ring.
const VALUES: &str = "…ideal|…poly |…matrix|…Matrix|…System";
/// No system prints a line that begins so.
const DEFINITIONS: &str = "• = …ideal|• := …ideal|• = …System(|ideal • =";

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Input,
    Output,
    /// A fence of Markdown, or Macaulay2's line with the type of an output.
    Remark,
}

/// The role that a line's prompt gives it, and what follows the prompt.
fn prompt(line: &str) -> Option<(Role, &str)> {
    let text = line.trim_start_matches(' ');
    let typed = after(text, INPUTS).filter(|_| after(text, "i№ :=").is_none());
    if let Some(rest) = typed.or(after(line, "> |. ")) {
        Some((Role::Input, rest))
    } else if let Some(rest) = after(text, "o№ : ") {
        Some((if rest.starts_with("Ideal of") { Role::Output } else { Role::Remark }, rest))
    } else if text.starts_with("```") || text.trim_end() == ">" {
        Some((Role::Remark, ""))
    } else {
        after(text, OUTPUTS).map(|rest| (Role::Output, rest))
    }
}

/// How many more brackets a typed line opens than it closes.
fn opened_brackets(line: &str) -> isize {
    let code = ["#", "-- ", "// "].iter().fold(line, |code, mark| {
        code.split_once(mark).filter(|(before, _)| before.ends_with(' ')).map_or(code, |own| own.0)
    });
    code.matches(['(', '[', '{']).count() as isize - code.matches([')', ']', '}']).count() as isize
}

/// What was typed, or what was printed if nothing was typed. With it comes the typed ring and the
/// last output, if that is an ideal.
pub fn views(text: &str, account: &mut Account) -> Result<Option<(String, Option<String>)>> {
    if !sample(text).flat_map(str::lines).any(|line| prompt(line).is_some()) {
        return Ok(None);
    }
    let (mut lines, mut role, mut until_blank) = (Vec::<(_, String)>::new(), Role::Output, false);
    // The line of a string that may go on, and the width of its prompt.
    let mut string: Option<(usize, usize)> = None;
    // How many brackets the input in hand has left open.
    let mut depth = 0;
    // The first line that defines an ideal, and would pass for output.
    let mut unprompted = None;
    for line in text.lines() {
        account.spend(1000 + line.len()).and(account.hold(64 + 3 * line.len()))?;
        let (text, above) = (line.trim(), lines.last().map_or("", |(_, above)| above));
        let Some((own, rest)) = prompt(line) else {
            let is_open = above.trim_end().ends_with([',', '+', '-', '*', '(', '[', '=']);
            if depth <= 0 && (text.is_empty() || !(until_blank || is_open)) {
                role = Role::Output;
            }
            depth = if role == Role::Input { depth + opened_brackets(text) } else { 0 };
            if role == Role::Output && after(line, DEFINITIONS).is_some() {
                unprompted.get_or_insert(lines.len() + 1);
            }
            // Macaulay2 cuts a long string anywhere, and goes on right below its beginning.
            let goes_on = !text.is_empty() && !text.contains("-----");
            string = string.filter(|&(_, width)| goes_on && run(line, |c| c == ' ') == width);
            string.inspect(|&(first, _)| lines[first].1 += text);
            lines.push((role, if string.is_some() { "" } else { line }.into()));
            continue;
        };
        let goes_on = after(text, "....:|. ").is_some();
        depth = if goes_on { depth } else { 0 };
        depth += if own == Role::Input { opened_brackets(rest) } else { 0 };
        // The row above a type holds its exponents.
        if own == Role::Remark && line.starts_with('o') && above.starts_with(' ') {
            lines.last_mut().into_iter().for_each(|(role, _)| *role = Role::Remark);
        }
        // Macaulay2 and Mathematica do not prompt for the further lines of an input.
        (role, until_blank) = (own, own == Role::Input && text.starts_with(['i', 'I']));
        let (width, is_output) = (line.len() - rest.len(), own == Role::Output);
        string = after(rest.trim(), STRINGS).filter(|_| is_output).map(|_| (lines.len(), width));
        let is_name = is_output && rest.trim().chars().all(char::is_alphabetic);
        lines.push((if is_name { Role::Remark } else { own }, " ".repeat(width) + rest));
    }
    let view = |keep: &dyn Fn(usize, Role, &str) -> bool| {
        let all = lines.iter().enumerate();
        all.map(|(k, (role, line))| if keep(k, *role, line) { line } else { "" }).join("\n")
    };
    let is_typed = |(role, line): &(Role, String)| *role == Role::Input && !line.trim().is_empty();
    let Some(last_input) = lines.iter().rposition(is_typed) else {
        return Ok(Some((view(&|_, role, _| role == Role::Output), None)));
    };
    if let Some(number) = unprompted {
        refuse!("line {number}: this has no prompt, and other input has; add one, or remove all");
    }
    let mut outputs = lines[last_input + 1..].iter().map(|(_, line)| line.trim_start());
    let shows_ideal = outputs.any(|line| after(line, IDEALS).is_some() || line.starts_with("| "));
    let output = |k, role, line: &str| match role {
        Role::Input => {
            k <= last_input && after(line, VALUES).is_none() && Dialect::of(line).is_language
        }
        role => k > last_input && role == Role::Output,
    };
    Ok(Some((view(&|_, role, _| role == Role::Input), shows_ideal.then(|| view(&output)))))
}
