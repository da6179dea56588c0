/** The build turns a YAML import into its parsed tree. */
declare module '*.yaml' {
  const tree: unknown;
  export default tree;
}
