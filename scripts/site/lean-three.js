// The Canvas of @react-three/fiber makes a JSX element of every class in three.js, so that none can
// be left out of the page. Here it is given only those that the lab writes as elements.
const ELEMENTS = ['Color', 'Group'];
const EVERYTHING = 'extend(THREE)';

export const leanThree = () => ({
  name: 'lean-three',
  apply: 'build',
  transform: {
    filter: { id: /react-three-fiber\.esm\.js$/ },
    handler(code) {
      if (!code.includes(EVERYTHING)) this.error(`@react-three/fiber no longer calls ${EVERYTHING}.`);
      return code.replace(EVERYTHING, `extend({ ${ELEMENTS.map((name) => `${name}: THREE.${name}`).join(', ')} })`);
    },
  },
});
