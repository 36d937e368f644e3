package gfm.cycle.device;

/** Room for what a number of reads saw on the wire. */
public interface WireLog {
  /** Copies the link's last read into a slot, on the link's thread. It allocates nothing. */
  void keep(int slot);

  /** What a slot holds. Any thread may ask, once the slot has been filled. */
  WireImage image(int slot);

  /** For a protocol whose image is the same for every read. */
  static WireLog constant(WireImage image) {
    return new WireLog() {
      @Override
      public void keep(int slot) {}

      @Override
      public WireImage image(int slot) {
        return image;
      }
    };
  }
}
