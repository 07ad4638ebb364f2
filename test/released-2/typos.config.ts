import config from "./src/config.ts";

export default { customRules: config.customRules };
