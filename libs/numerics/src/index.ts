export * from './dense';
export * from './optimal-face';
export * from './ordering';
export * from './polyhedron';
export * from './programme';
export * from './solver';
export * from './sparse-lu';
export * from './sparse-matrix';
