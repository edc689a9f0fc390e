/** The compiled kernels in base64, written by `npm run build`. */
export const base64: string;
