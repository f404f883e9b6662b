import { app, type Session, type WebPreferences } from 'electron';

export const LOCKED_DOWN: WebPreferences = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  // The spelling checker would download its dictionaries.
  spellcheck: false,
};

/** No page may go elsewhere or open another. */
export function forbidNavigation(): void {
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** Refuses every permission, and every request but the session's own. */
export function confine(session: Session, isOwn: (url: string) => boolean): void {
  session.setSpellCheckerEnabled(false);
  session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !isOwn(url) && !/^(data|blob|devtools):/.test(url) }),
  );
}
