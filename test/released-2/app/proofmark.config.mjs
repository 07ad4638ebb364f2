import { standardTags } from "proofmark/tags";

export default { tags: standardTags };
