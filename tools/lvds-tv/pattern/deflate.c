// SPDX-License-Identifier: GPL-2.0
/*
 * One deflate block with its own Huffman codes. Matches are sought only a short
 * way back: after PNG's filters, that is where a test card repeats.
 */
#include <stdbool.h>

#include "deflate.h"

#define MIN_MATCH	3
#define MAX_MATCH	258
#define SEARCH_BACK	768
#define END_OF_BLOCK	256
#define FIRST_LENGTH	257
#define MAX_SYMBOLS	286
#define DISTANCES	30
#define MAX_CODE_BITS	15

struct alphabet {
	unsigned int size;
	size_t uses[MAX_SYMBOLS];
	unsigned int bits[MAX_SYMBOLS];
	unsigned int code[MAX_SYMBOLS];
};

/* The data is parsed twice: with no @out to count the symbols, then to write them. */
struct encoder {
	FILE *out;
	uint32_t pending;
	unsigned int pending_bits;
	struct alphabet literals, distances;
};

static void put_bits(struct encoder *enc, unsigned int value, unsigned int bits)
{
	if (!enc->out)
		return;

	enc->pending |= value << enc->pending_bits;
	for (enc->pending_bits += bits; enc->pending_bits >= 8; enc->pending_bits -= 8) {
		fputc(enc->pending & 0xff, enc->out);
		enc->pending >>= 8;
	}
}

/* Unlike other fields, Huffman codes go top bit first. */
static void put_code(struct encoder *enc, unsigned int code, unsigned int bits)
{
	while (bits--)
		put_bits(enc, code >> bits & 1, 1);
}

static void put_symbol(struct encoder *enc, struct alphabet *alphabet, unsigned int symbol)
{
	if (enc->out)
		put_code(enc, alphabet->code[symbol], alphabet->bits[symbol]);
	else
		alphabet->uses[symbol]++;
}

/* A symbol for the top bits of @value, @per_octave for each doubling, then the rest as it is. */
static void put_scaled(struct encoder *enc, struct alphabet *alphabet, unsigned int first,
		       unsigned int per_octave, unsigned int value)
{
	unsigned int extra = 0;

	while (value >> extra >= 2 * per_octave)
		extra++;

	put_symbol(enc, alphabet, first + extra * per_octave + (value >> extra));
	put_bits(enc, value & ((1u << extra) - 1), extra);
}

static void put_match(struct encoder *enc, unsigned int length, unsigned int distance)
{
	if (length == MAX_MATCH)
		put_symbol(enc, &enc->literals, MAX_SYMBOLS - 1);
	else
		put_scaled(enc, &enc->literals, FIRST_LENGTH, 4, length - MIN_MATCH);

	put_scaled(enc, &enc->distances, 0, 2, distance - 1);
}

static unsigned int longest_match(const uint8_t *here, size_t before, size_t after,
				  unsigned int *distance)
{
	unsigned int limit = after < MAX_MATCH ? after : MAX_MATCH;
	unsigned int best = 0;

	for (unsigned int back = 1; back <= SEARCH_BACK && back <= before && best < limit; back++) {
		const uint8_t *earlier = here - back;
		unsigned int length = 0;

		while (length < limit && earlier[length] == here[length])
			length++;

		if (length > best) {
			best = length;
			*distance = back;
		}
	}

	return best;
}

static void put_data(struct encoder *enc, const uint8_t *data, size_t size)
{
	for (size_t at = 0; at < size;) {
		unsigned int distance = 0;
		unsigned int length = longest_match(data + at, at, size - at, &distance);

		if (length >= MIN_MATCH) {
			put_match(enc, length, distance);
			at += length;
		} else {
			put_symbol(enc, &enc->literals, data[at++]);
		}
	}

	put_symbol(enc, &enc->literals, END_OF_BLOCK);
}

static int lightest_tree(const size_t *weight, unsigned int size, int other_than)
{
	int best = -1;

	for (int i = 0; i < (int)size; i++)
		if (weight[i] && i != other_than && (best < 0 || weight[i] < weight[best]))
			best = i;

	return best;
}

/* Huffman's algorithm. Returns false if a code comes out too long. */
static bool choose_lengths(struct alphabet *alphabet)
{
	size_t weight[MAX_SYMBOLS];
	int tree[MAX_SYMBOLS];

	for (unsigned int i = 0; i < alphabet->size; i++) {
		weight[i] = alphabet->uses[i];
		tree[i] = i;
		alphabet->bits[i] = 0;
	}

	for (;;) {
		int a = lightest_tree(weight, alphabet->size, -1);
		int b = lightest_tree(weight, alphabet->size, a);

		if (b < 0)
			return true;

		weight[a] += weight[b];
		weight[b] = 0;
		for (unsigned int i = 0; i < alphabet->size; i++) {
			if (tree[i] != a && tree[i] != b)
				continue;
			tree[i] = a;
			if (++alphabet->bits[i] > MAX_CODE_BITS)
				return false;
		}
	}
}

static void choose_codes(struct alphabet *alphabet)
{
	unsigned int code = 0;

	/* A complete code needs two symbols, used or not. */
	alphabet->uses[0]++;
	alphabet->uses[1]++;

	/* Evening out the counts makes the tree shallower. */
	while (!choose_lengths(alphabet))
		for (unsigned int i = 0; i < alphabet->size; i++)
			alphabet->uses[i] = (alphabet->uses[i] + 1) / 2;

	for (unsigned int bits = 1; bits <= MAX_CODE_BITS; bits++, code <<= 1)
		for (unsigned int i = 0; i < alphabet->size; i++)
			if (alphabet->bits[i] == bits)
				alphabet->code[i] = code++;
}

static void put_block_header(struct encoder *enc)
{
	put_bits(enc, 1, 1);	/* the last block */
	put_bits(enc, 2, 2);	/* with its own codes */
	put_bits(enc, enc->literals.size - FIRST_LENGTH, 5);
	put_bits(enc, enc->distances.size - 1, 5);

	/* Code lengths are plain 4-bit numbers; the three repeat symbols go unused. */
	put_bits(enc, 19 - 4, 4);
	for (unsigned int i = 0; i < 19; i++)
		put_bits(enc, i < 3 ? 0 : 4, 3);

	for (unsigned int i = 0; i < enc->literals.size; i++)
		put_code(enc, enc->literals.bits[i], 4);
	for (unsigned int i = 0; i < enc->distances.size; i++)
		put_code(enc, enc->distances.bits[i], 4);
}

static uint32_t adler32(const uint8_t *data, size_t size)
{
	uint32_t low = 1, high = 0;

	while (size--) {
		low = (low + *data++) % 65521;
		high = (high + low) % 65521;
	}

	return high << 16 | low;
}

void deflate_write(FILE *out, const uint8_t *data, size_t size)
{
	struct encoder enc = { .literals.size = MAX_SYMBOLS, .distances.size = DISTANCES };
	uint32_t checksum = adler32(data, size);

	put_data(&enc, data, size);
	choose_codes(&enc.literals);
	choose_codes(&enc.distances);

	enc.out = out;
	put_bits(&enc, 0x0178, 16);	/* deflate, 32 KiB window */
	put_block_header(&enc);
	put_data(&enc, data, size);
	put_bits(&enc, 0, (8 - enc.pending_bits) % 8);

	for (int shift = 24; shift >= 0; shift -= 8)
		put_bits(&enc, checksum >> shift & 0xff, 8);
}
