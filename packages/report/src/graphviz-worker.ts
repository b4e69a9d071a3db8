/** The worker that `toSvg` starts in a browser. */
import { instance } from '@viz-js/viz';
import { serve } from '#platform/browser';

serve<string, string>(async (send) => {
  const graphviz = await instance();
  return (dot) => send(graphviz.renderString(dot, { format: 'svg' }));
});
