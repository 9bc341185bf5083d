"""The files of HMD and of the UN, whose layouts are known."""
