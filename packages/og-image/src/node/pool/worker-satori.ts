// The entry of a worker process. Each engine has its own, so that no process loads the other.
import { serve } from "./worker.js";

serve(async (setup) => {
  const { open } = await import("../engines/satori.js");
  return (await import("./draw-job.js")).createDrawer(setup, open);
});
