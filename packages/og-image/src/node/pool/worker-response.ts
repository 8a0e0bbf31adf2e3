// The entry of the worker processes that draw for `ImageResponse`.
import { serve } from "./worker.js";

serve(async (setup) => (await import("../response/draw-response.js")).createDrawer(setup));
