/** What one engine writes for another to read. Its strings take every path of a UTF-8 codec. */
export const valueToExchange = () =>
  new Map([
    ['é😀', [new Date(5), BigInt('1180591620717411303424'), new Float32Array([0.5])]],
    ['long', ['ascii '.repeat(100), 'é€😀'.repeat(100), '\ud800 alone']],
  ]);
