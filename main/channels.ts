/** The messages between the window's preload script and the main process. */
export const CHANNELS = {
  chooseFiles: 'choose-files',
  selectDropped: 'select-dropped',
  saveDownload: 'save-download',
  setTheme: 'set-theme',
  listening: 'listening',
  command: 'command',
  open: 'open',
} as const;
