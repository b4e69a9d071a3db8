/** Gives the model view what VS Code's webviews have: a host to talk to, and the theme's class. */

const dark = matchMedia('(prefers-color-scheme: dark)');
const shade = (): void => void (document.body.className = dark.matches ? 'vscode-dark' : 'vscode-light');
dark.addEventListener('change', shade);
shade();

// Any page that has opened ours could post to this frame.
window.addEventListener('message', (event) => event.origin === location.origin || event.stopImmediatePropagation());

Object.assign(window, {
  acquireVsCodeApi: () => ({
    postMessage: (intent: unknown) => parent.postMessage(intent, location.origin),
    setState: () => undefined,
  }),
});
