import { serve } from "./serve.ts";

console.log(`The playground is at ${(await serve()).url}`);
