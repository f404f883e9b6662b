/** Makes a grid of buttons one stop for the Tab key. The arrow keys, Home and End move within it. */
export function moveAmongButtons(event: KeyboardEvent, columns: number): void {
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const targets: Partial<Record<string, number>> = {
    ArrowUp: at - columns,
    ArrowDown: at + columns,
    ArrowLeft: at % columns > 0 ? at - 1 : at,
    ArrowRight: at % columns < columns - 1 ? at + 1 : at,
    Home: 0,
    End: buttons.length - 1,
  };
  const target = targets[event.key];
  if (target === undefined) return;
  event.preventDefault();
  buttons[target]?.focus();
}
