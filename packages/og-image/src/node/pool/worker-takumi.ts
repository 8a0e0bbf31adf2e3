// The entry of a worker process. Each engine has its own, so that no process loads the other.
import { serve } from "./worker.js";

serve(async (setup) => {
  const [{ createDrawer }, { open }] = await Promise.all([
    import("./draw-job.js"),
    import("../engines/takumi.js").then(({ loadTakumi }) => loadTakumi()),
  ]);
  return createDrawer(setup, open);
});
