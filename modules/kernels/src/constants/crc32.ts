/** The 300 vectors to which `foldCrc32` shortens a message. */
export const CRC_FOLDED_BYTES = 4800;
