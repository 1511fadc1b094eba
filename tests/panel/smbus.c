// SPDX-License-Identifier: GPL-2.0
/* An adapter that speaks only some of SMBus: what each protocol puts on the wires. */

#include "i2c.h"

/* The function that each needs, to write and to read. */
static const u32 needs[][2] = {
	[I2C_SMBUS_QUICK] = { I2C_FUNC_SMBUS_QUICK, I2C_FUNC_SMBUS_QUICK },
	[I2C_SMBUS_BYTE] = { I2C_FUNC_SMBUS_WRITE_BYTE, I2C_FUNC_SMBUS_READ_BYTE },
	[I2C_SMBUS_BYTE_DATA] = { I2C_FUNC_SMBUS_WRITE_BYTE_DATA, I2C_FUNC_SMBUS_READ_BYTE_DATA },
	[I2C_SMBUS_WORD_DATA] = { I2C_FUNC_SMBUS_WRITE_WORD_DATA, I2C_FUNC_SMBUS_READ_WORD_DATA },
	[I2C_SMBUS_I2C_BLOCK_DATA] = {
		I2C_FUNC_SMBUS_WRITE_I2C_BLOCK, I2C_FUNC_SMBUS_READ_I2C_BLOCK
	},
};

s32 sim_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
		       char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	struct sim_bus *bus = container_of(adapter, struct sim_bus, adapter);
	bool reading = direction == I2C_SMBUS_READ;
	bool commands = protocol > I2C_SMBUS_BYTE ||
			(!reading && (protocol == I2C_SMBUS_BYTE || bus->quick_writes));
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .buf = bytes, .len = commands },
		{ .addr = address, .flags = I2C_M_RD },
	};
	u8 *payload = (u8 *)data;	/* every test machine is little-endian, as SMBus is */
	u16 length = 0;
	int ret;

	if (protocol >= ARRAY_SIZE(needs) || !(bus->functions & needs[protocol][reading]))
		return -EOPNOTSUPP;

	if (protocol == I2C_SMBUS_I2C_BLOCK_DATA)
		length = *payload++;
	else if (protocol == I2C_SMBUS_WORD_DATA)
		length = 2;
	else if (protocol == I2C_SMBUS_BYTE_DATA || (protocol == I2C_SMBUS_BYTE && reading))
		length = 1;
	if (length > I2C_SMBUS_BLOCK_MAX)
		return -EINVAL;

	if (reading) {
		msgs[1].buf = payload;
		msgs[1].len = length;
	} else if (length) {
		memcpy(bytes + 1, payload, length);
		msgs[0].len += length;
	}
	/* The I2C core checks the limit for plain transfers only. */
	if (bus->quirks.max_write_len && msgs[reading].len > bus->quirks.max_write_len)
		return -EOPNOTSUPP;

	ret = sim_adapter_transfer(adapter, &msgs[reading && !commands], 1 + (reading && commands));

	return min(ret, 0);
}
