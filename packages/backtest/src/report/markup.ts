/** HTML that is safe to embed as it is. */
export class Markup {
  constructor(readonly html: string) {}
}

type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template whose values stay text, unless they are themselves markup. False and undefined leave nothing. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  const flush = (part: string): string => part.replace(/\n\s+/g, '\n');
  return new Markup(parts.reduce((all, part, i) => all + render(values[i - 1]) + flush(part), ''));
}

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.html;
  if (typeof content === 'object') return content.map(render).join('');
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
