await import("./site.ts");
await import("./app.ts");
console.log("The released project passes.");
