import { Uri, type Webview } from 'vscode';
import { SHARED_STYLES } from '#report/styles';

/** The empty page. It may run one script and load nothing else but its styles. */
export function pageOf(webview: Webview, dist: Uri): string {
  const nonce = crypto.randomUUID().replaceAll('-', '');
  const [script, styles] = ['view.js', 'view.css'].map((file) => webview.asWebviewUri(Uri.joinPath(dist, file)));
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Model view</title>
<style nonce="${nonce}">${SHARED_STYLES}</style>
<link nonce="${nonce}" rel="stylesheet" href="${styles}">
</head>
<body><script nonce="${nonce}" src="${script}"></script></body>
</html>`;
}
