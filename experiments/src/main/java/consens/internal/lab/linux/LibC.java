package consens.internal.lab.linux;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import consens.param.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The system calls that Java lacks, on 64-bit Linux. Each gives -1 on failure. */
final class LibC {
  static {
    // Otherwise JNA would make a folder in the user's home.
    System.setProperty(
        "jna.tmpdir", System.getProperty("jna.tmpdir", System.getProperty("java.io.tmpdir")));
    Native.register(LibC.class, "c");
  }

  private LibC() {}

  static native int open(String path, int flags);

  static native int close(int descriptor);

  static native long read(int descriptor, ByteBuffer buffer, long length);

  static native long write(int descriptor, byte[] bytes, long length);

  static native int ioctl(int descriptor, long request, ByteBuffer argument);

  static native int ppoll(ByteBuffer descriptors, long count, ByteBuffer timeout, long signals);

  static native int socket(int domain, int type, int protocol);

  static native int unshare(int flags);

  static native int sethostname(String name, long length);

  static native int mount(String source, String target, long type, long flags, long data);

  static native int execv(String path, ByteBuffer arguments);

  static native String strerror(int error);

  /** Memory for a C structure. */
  static ByteBuffer struct(int bytes) {
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
  }

  static long addressOf(ByteBuffer struct) {
    return Pointer.nativeValue(Native.getDirectBufferPointer(struct));
  }

  /** Gives a result back, unless it says that something could not be done. */
  static int check(int result, String action) {
    if (result < 0) {
      throw new InputException("cannot " + action + ": " + strerror(Native.getLastError()));
    }
    return result;
  }
}
