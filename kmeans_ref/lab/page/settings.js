// Where Pyodide is. With null, the lab's server answers. An exported site has an address here.
export const PYODIDE = null;
